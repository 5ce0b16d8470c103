// The command that runs a file.

import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

/** What each formula was last given, by its file. */
const lastArguments = new Map<string, string>();

/** Runs it as a task: that needs no shell, so no file's name can be taken for a command. */
export async function run(compiler: string, document: vscode.TextDocument): Promise<void> {
  if (document.isUntitled) {
    void vscode.window.showInformationMessage("Save the program as a file first, and then run it.");
    return;
  }
  // VS Code would take it for one of a task's variables.
  if (document.fileName.includes("${")) {
    void vscode.window.showErrorMessage('A file with "${" in its path cannot be run from here.');
    return;
  }
  if (document.isDirty && !(await document.save())) {
    return;
  }
  const given = document.languageId === "expr" ? await askForArguments(document.fileName) : [];
  if (given === undefined) {
    return;
  }

  const settings = vscode.workspace.getConfiguration("jc");
  const name = path.basename(document.fileName);
  const words = [
    settings.get<string>("engine") === "jvm" ? "run" : "interpret",
    ...(settings.get<boolean>("strict") ? ["--strict"] : []),
    `--lang=${document.languageId}`,
    document.fileName,
    ...(given.length > 0 ? ["--", ...given] : []),
  ];
  // With no folder open, VS Code starts a task only in the home folder.
  const hasFolder = Boolean(vscode.workspace.workspaceFolders?.length);
  const cwd = hasFolder ? path.dirname(document.fileName) : homedir();
  const execution = new vscode.ProcessExecution(compiler, words, { cwd });
  const task = new vscode.Task({ type: "jc" }, vscode.TaskScope.Workspace, name, "jc", execution);
  task.presentationOptions = { clear: true, focus: true };
  await vscode.tasks.executeTask(task);
}

/** Expr's variables come from the command line. Gives `undefined` if the user cancels. */
async function askForArguments(file: string): Promise<string[] | undefined> {
  const answer = await vscode.window.showInputBox({
    prompt: "The formula's variables",
    placeHolder: "x=3 p[0].y=1.5",
    value: lastArguments.get(file),
  });
  if (answer === undefined) {
    return undefined;
  }
  lastArguments.set(file, answer);
  return answer.split(/\s+/).filter((word) => word !== "");
}
