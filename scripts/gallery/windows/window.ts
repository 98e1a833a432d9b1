import { button, dispose, label, show, toRoot, type Widget, window } from 'teeter'

export default function example(): Widget {
  const splash = (): Widget =>
    show!(
      window({
        title: 'Splash',
        background: 'royalblue',
        content: label({ text: 'Click to close', font: 'bold 20px', border: 40 }),
        listen: { mouseClicked: (e) => dispose!(toRoot(e)), keyPressed: (e) => dispose!(toRoot(e)) },
      }),
    )
  return button({ text: 'Open a bare window', listen: { action: splash } })
}
