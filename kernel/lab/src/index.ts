// The JupyterLab plugin. The kernel asks for the editor mode named "nerode", and this registers it.

import { LanguageSupport, StreamLanguage } from "@codemirror/language";
import { IEditorLanguageRegistry } from "@jupyterlab/codemirror";
import { parser } from "./parser.js";

export default {
  id: "nerode-lab:language",
  description: "Colours Nerode's cell language.",
  autoStart: true,
  requires: [IEditorLanguageRegistry],
  activate(_application: unknown, languages: IEditorLanguageRegistry): void {
    languages.addLanguage({
      name: "nerode",
      displayName: "Nerode",
      mime: "text/x-nerode",
      extensions: ["nrd"],
      support: new LanguageSupport(StreamLanguage.define(parser)),
    });
  },
};
