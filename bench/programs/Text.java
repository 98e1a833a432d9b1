import java.awt.Point;
import javax.swing.*;

public class Text {
  public static void main(String[] args) {
    System.setProperty("awt.useSystemAAFontSettings", "on");
    SwingUtilities.invokeLater(() -> {
      StringBuilder lines = new StringBuilder();
      for (int i = 0; i < 100_000; i++) lines.append("Line " + i + ": the quick brown fox jumps over the lazy dog and runs on\n");
      JTextArea text = new JTextArea(lines.toString());
      text.setCaretPosition(lines.indexOf("Line 50000:"));
      text.getCaret().setBlinkRate(0);
      JScrollPane pane = new JScrollPane(text);
      JFrame f = new JFrame("bench");
      f.setUndecorated(true);
      f.add(pane);
      f.setBounds(0, 0, 1280, 800);
      f.setVisible(true);
      pane.getViewport().setViewPosition(new Point(0, 50_000 * text.getFontMetrics(text.getFont()).getHeight()));
    });
  }
}
