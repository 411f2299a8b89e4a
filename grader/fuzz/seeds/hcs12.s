; A small program with each thing that the ELF reader looks for.
        .globl _start, main, show, count
        .text
_start: lds #0x2000
        jsr main
main:   call show
        bra main
        .far show
show:   inc count
        rtc
        .data
count:  .byte 1
