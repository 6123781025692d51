; Forward references that steer the assembly.
	.z80
	org	base
start:	jr	.over
	ds	gap,fill
.over:	if	last-start > 2
	ld	a,(ix+gap)
	else
	nop
	endif
count	defl	gap
	rept	gap
count	defl	count+fill
	db	low count
	endm
	.phase	8000h+gap
moved:	dw	moved,$,.over
	.dephase
	align	4,0
	assert	last > start, "backwards"
last:	org	start+2
	db	high last
base	equ	100h
gap	equ	fill/2
fill	equ	6
	end	start
