wm title . bench
wm geometry . 1280x800+0+0
text .text -wrap none -undo 1 -insertofftime 0 -yscrollcommand {.bar set}
ttk::scrollbar .bar -command {.text yview}
for {set i 0} {$i < 100000} {incr i} { .text insert end "Line $i: the quick brown fox jumps over the lazy dog and runs on\n" }
pack .bar -side right -fill y
pack .text -fill both -expand 1
.text yview 50001.0
focus -force .text
