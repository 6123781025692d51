; Macros, repeats, conditionals and sections.
	.8080
	public	table
	extrn	far
entry1	macro	name,value,list
	local	skip
	ifb	<value>
	exitm
	endif
	jmp	skip
t&name:	dc	'&name'	;; not stored
skip:	irp	item,<list>
	db	item+value
	endm
	endm
	cseg
table:	entry1	one,%3*4,<1,2,'>'>
	entry1	two
	irpc	letter,abc
	ifidn	<letter>,<b>
	dw	far+1,near##
	elseif	nul letter
	error	'empty'
	endif
	endm
	dseg
	.radix	16
	ds	10
	common	/block/
	ifdef	table
	db	340.034s shr 8,$ff,%101,x'7f'
	endif
	if1
	.printx	/first/
	endif
	.comment *
	anything *
	.xlist
