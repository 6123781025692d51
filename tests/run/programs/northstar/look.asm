; DLOOK: the entry, the unit, the first free address and an empty entry.
	INCLUDE	"start.inc"
main:	LXI	SP,ownsp
	LXI	H,notes
	MVI	A,2
	CALL	find
	LXI	H,other
	MVI	A,1
	CALL	find
	LXI	H,none
	MVI	A,2
	CALL	find
	LXI	H,empty
	MVI	A,2
	CALL	find
	LXI	H,long
	MVI	A,2
	CALL	DLOOK
	CALL	showcy
	CALL	crlf
	JMP	DOS
find:	CALL	DLOOK
	CALL	showcy
	JC	absent
	CALL	showa
	LXI	D,-8
	DAD	D
	MVI	C,13
	JMP	dump
absent:	CALL	showhl
	JMP	crlf
notes:	DB	'NOTES',13
other:	DB	'CHILD,2 '
none:	DB	'notes '
long:	DB	'NINECHARS'
empty:	DB	' '
	END
