// Indents a new line as it is typed. Anything finer is the formatter's job.

import { type IndentContext, indentOnInput, indentService, indentUnit } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";

function indentation(context: IndentContext, offset: number): number {
  const { doc } = context.state;
  // The break that Enter is about to make is not in the text yet.
  const end = context.simulatedBreak === offset ? offset : doc.lineAt(offset).from - 1;
  if (end < 0) return 0;
  const above = doc.sliceString(doc.lineAt(end).from, end);
  const opens = /[{([]\s*$/.test(above);
  const closes = /^\s*[})\]]/.test(context.textAfterPos(offset));
  const levels = Number(opens) - Number(closes);
  return Math.max(0, context.countColumn(above, above.search(/\S|$/)) + levels * context.unit);
}

export const indenting: Extension = [
  indentUnit.of("  "),
  indentService.of(indentation),
  indentOnInput(),
  EditorState.languageData.of(() => [
    {
      indentOnInput: /^\s*\}$/,
      commentTokens: { line: "//" },
      // Not braces: one that is typed on a later line would not replace the automatic one.
      closeBrackets: { brackets: ["(", "[", '"'] },
    },
  ]),
];
