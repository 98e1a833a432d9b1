import javax.swing.*;

public class Table {
  public static void main(String[] args) {
    System.setProperty("awt.useSystemAAFontSettings", "on");
    SwingUtilities.invokeLater(() -> {
      String[][] rows = new String[100_000][5];
      for (int i = 0; i < 500_000; i++) rows[i / 5][i % 5] = "Cell " + i;
      JTable table = new JTable(rows, new String[] {"A", "B", "C", "D", "E"});
      table.setRowHeight(20);
      JFrame f = new JFrame("bench");
      f.setUndecorated(true);
      f.add(new JScrollPane(table));
      f.setBounds(0, 0, 1280, 800);
      f.setVisible(true);
    });
  }
}
