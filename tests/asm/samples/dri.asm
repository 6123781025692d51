* Digital Research's style.
	.8080
0010	org	100h
flag$bits equ	1111$0000b
 save:	push h! push d ; both! push b
twice	macro	text
	local	here
here:	irpc	c,text
	if	not nul c
	db	'&c',high here+1
	endif
	endm
	endm
	twice	<a^>b>
	twice
	mvi	a,(mov a,b)
	dw	'AB',flagbits
	end	save
