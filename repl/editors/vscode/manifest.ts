/** The oldest VS Code that it runs in, which is also the version of `@types/vscode`. */
const ENGINE = '^1.85.0'
const NAME = 'teeter'
const TITLE = 'Teeter'
const DESCRIPTION = 'Evaluate the statement at the cursor in a running Teeter, and go from a widget to its line'

export const MAIN = 'extension.js'

/** The extension's package.json. */
export function packageOf(version: string): object {
  const when = 'editorTextFocus && resourceScheme == file && editorLangId =~ /^(type|java)script$/'
  return {
    name: NAME,
    publisher: NAME,
    displayName: TITLE,
    description: DESCRIPTION,
    version,
    engines: { vscode: ENGINE },
    main: MAIN,
    // In a remote window, Teeter's socket is where the files are.
    extensionKind: ['workspace'],
    contributes: {
      commands: [
        { command: 'teeter.evaluate', category: TITLE, title: 'Evaluate the Statement at the Cursor' },
        { command: 'teeter.pick', category: TITLE, title: 'Pick a Widget and Go to Its Line' },
        { command: 'teeter.clear', category: TITLE, title: 'Clear Results' },
      ],
      keybindings: [{ command: 'teeter.evaluate', key: 'shift+enter', when }],
    },
  }
}

/** The two files that make a zip file a VSIX package. */
export function packagingOf(version: string): Record<string, string> {
  return {
    '[Content_Types].xml': `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".js" ContentType="application/javascript"/>
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`,
    'extension.vsixmanifest': `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${NAME}" Version="${version}" Publisher="${NAME}"/>
    <DisplayName>${TITLE}</DisplayName>
    <Description>${DESCRIPTION}</Description>
    <Properties><Property Id="Microsoft.VisualStudio.Code.Engine" Value="${ENGINE}"/></Properties>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets><Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/></Assets>
</PackageManifest>
`,
  }
}
