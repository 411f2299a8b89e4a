; Writes characters for ever, as fast as the display takes them, polling the busy flag in between.
PORTA = 0
PORTB = 1
DDRA = 2
DDRB = 3
RS = 1
RW = 2
E = 4

    .globl main
main:
    movb #RS+RW+E, DDRA
    ldx #0                      ; 24 ms, for the display's own reset
1:  dbne x, 1b
    clra
    ldab #0x38
    bsr send
    ldab #0x0C
    bsr send
    ldaa #RS
2:  incb
    bsr send
    bra 2b

; Sends B, with the control lines as in A.
send:
    pshb
    clr DDRB
    movb #RW, PORTA
1:  bset PORTA, #E
    nop
    nop
    ldab PORTB
    bclr PORTA, #E
    tstb
    bmi 1b
    staa PORTA
    movb #0xFF, DDRB
    pulb
    stab PORTB
    bset PORTA, #E
    bclr PORTA, #E
    rts
