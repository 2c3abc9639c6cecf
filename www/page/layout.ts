import { css } from "lit";

export const layoutStyles = css`
  :host {
    display: grid;
    grid-template: "header header" auto "main aside" minmax(0, 1fr) / minmax(0, 1fr) 350px;
    height: 100dvh;
    background: var(--paper);
  }
  header {
    grid-area: header;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px;
    padding: 6px 12px 6px 16px;
    border-bottom: 1px solid var(--rule);
    background: var(--panel);
  }
  h1 {
    margin: 0 12px 0 0;
    font:
      600 22px Georgia,
      serif;
  }
  h2 {
    margin: 0 0 8px;
    font-size: 17px;
    overflow-wrap: anywhere;
  }
  header nav {
    display: flex;
    gap: 4px;
    margin-right: auto;
  }
  header select {
    flex: 0 1 300px;
    min-width: 0;
  }
  main {
    grid-area: main;
    display: flex;
    flex-direction: column;
    overflow-y: auto;
  }
  main .answer {
    flex: none;
    min-height: 88px;
  }
  vs-figures {
    flex: 1;
    min-height: 300px;
  }
  aside {
    grid-area: aside;
    padding: 12px 16px;
    border-left: 1px solid var(--rule);
    background: var(--panel);
    overflow-y: auto;
  }
  /* Upright screens: the answer and the drawing stay in view while the inputs scroll below. */
  @media (max-width: 860px) {
    :host {
      grid-template: "header" auto "main" minmax(0, 3fr) "aside" minmax(0, 2fr) / minmax(0, 1fr);
    }
    aside {
      border-top: 1px solid var(--rule);
      border-left: 0;
    }
    vs-figures {
      min-height: 220px;
    }
  }
  @media (max-width: 600px), (max-height: 480px) {
    :host {
      display: block;
      height: auto;
    }
    header select {
      flex: 1 1 55%;
    }
    vs-figures {
      flex: none;
      height: max(300px, 46svh);
    }
  }
`;
