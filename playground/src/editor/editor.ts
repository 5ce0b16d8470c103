// The program's text, in CodeMirror.

import {
  acceptCompletion,
  closeBrackets,
  closeBracketsKeymap,
  moveCompletionSelection,
} from "@codemirror/autocomplete";
import {
  defaultKeymap,
  history,
  historyField,
  historyKeymap,
  indentWithTab,
  undoDepth,
} from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { Range } from "../compiler/protocol";
import type { Program } from "../program";
import { Assistant } from "./assistance";
import { indenting } from "./indentation";
import { colours, pointedAt, presentLine, revealOffset } from "./marks";

export interface Listeners {
  onEdit(text: string): void;
  /** The pointer or the cursor has come to this line. */
  onPoint(line: Range): void;
}

export class Editor {
  private readonly view: EditorView;
  private readonly assistant: Assistant;
  /** The programs that were changed and then left, with what Undo needs, by their texts. */
  private readonly left = new Map<string, unknown>();

  constructor(
    parent: HTMLElement,
    program: () => Program,
    private readonly listeners: Listeners,
  ) {
    this.assistant = new Assistant(program);
    this.view = new EditorView({ parent });
    let pointedLine = -1;
    parent.addEventListener("mousemove", (event) => {
      const { from, to } = this.view.lineBlockAtHeight(event.clientY - this.view.documentTop);
      if (from !== pointedLine) listeners.onPoint([from, to]);
      pointedLine = from;
    });
    parent.addEventListener("mouseleave", () => (pointedLine = -1));
  }

  /** Each program has a history of its own, so Undo cannot bring another's text into it. */
  open(text: string): void {
    const [{ state }, fields, extensions] = [this.view, { history: historyField }, this.extensions()];
    if (undoDepth(state) > 0) this.left.set(state.doc.toString(), state.toJSON(fields));
    const earlier = this.left.get(text);
    this.left.delete(text);
    this.view.setState(
      earlier
        ? EditorState.fromJSON(earlier, { extensions }, fields)
        : EditorState.create({ doc: text, extensions }),
    );
    this.view.scrollDOM.scrollTop = 0;
  }

  analyse(): void {
    void this.assistant.analyse(this.view);
  }

  format(): void {
    void this.assistant.format(this.view);
  }

  /** Marks the text that a part of a view came from. */
  markRange(range: Range | null, mayScroll = true): void {
    const marks = [];
    if (range && range[1] <= this.view.state.doc.length) {
      marks.push(Decoration.line({ class: "pointed-line" }).range(this.view.state.doc.lineAt(range[0]).from));
      if (range[0] < range[1]) marks.push(Decoration.mark({ class: "pointed" }).range(...range));
      if (mayScroll) revealOffset(this.view, range[0]);
    }
    this.view.dispatch({ effects: pointedAt.set(marks) });
  }

  /** Marks the line that runs next. */
  markLine(number: number | null): void {
    const text = this.view.state.doc;
    const starts = number !== null && number <= text.lines ? [text.line(number).from] : [];
    starts.forEach((start) => revealOffset(this.view, start));
    const marks = starts.map((start) => Decoration.line({ class: "present-line" }).range(start));
    this.view.dispatch({ effects: presentLine.set(marks) });
  }

  cursorLine(): number {
    return this.view.state.doc.lineAt(this.view.state.selection.main.head).number;
  }

  private extensions(): Extension {
    const label = "Program text. To leave it by keyboard, press Escape and then Tab.";
    return [
      lineNumbers(),
      EditorView.lineWrapping,
      highlightSpecialChars({ addSpecialChars: /[\u202a-\u202e\u2066-\u2069]/ }),
      history(),
      bracketMatching(),
      closeBrackets(),
      indenting,
      [pointedAt, colours, presentLine].map((layer) => layer.extension),
      this.assistant.extension,
      EditorView.contentAttributes.of({ "aria-label": label }),
      keymap.of([
        // The page takes this for Run.
        { key: "Mod-Enter", run: () => true },
        { key: "Shift-Alt-f", run: () => (this.format(), true) },
        { key: "Tab", run: completeFirst },
        indentWithTab,
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
        ...searchKeymap,
        ...lintKeymap,
      ]),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) return this.listeners.onEdit(state.doc.toString());
        const { from, to } = state.doc.lineAt(state.selection.main.head);
        if (selectionSet) this.listeners.onPoint([from, to]);
      }),
    ];
  }
}

/** Takes the chosen completion, or else the first. */
function completeFirst(view: EditorView): boolean {
  return acceptCompletion(view) || (moveCompletionSelection(true)(view) && acceptCompletion(view));
}
