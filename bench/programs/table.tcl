wm title . bench
wm geometry . 1280x800+0+0
ttk::style configure Treeview -rowheight 20
ttk::treeview .table -columns {A B C D E} -show headings -yscrollcommand {.bar set}
ttk::scrollbar .bar -command {.table yview}
foreach name {A B C D E} { .table heading $name -text $name }
# Appending walks the whole list, so the rows go in at the front, last first.
for {set row 99999} {$row >= 0} {incr row -1} {
  .table insert {} 0 -values [lmap column {0 1 2 3 4} { string cat "Cell " [expr {$row * 5 + $column}] }]
}
pack .bar -side right -fill y
pack .table -fill both -expand 1
focus -force .table
