; Counts in memory for ever, as a compiled delay loop does. The count of rounds keeps it from idling.
    .globl main
main:
    leas -2,sp
1:  ldx #0
    stx 0,sp
2:  ldx 0,sp
    inx
    stx 0,sp
    cpx #1000
    blo 2b
    iny
    bra 1b
