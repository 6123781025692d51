; Gfid looks files up: in the root, in a subdirectory, on any drive and after a prompt.
; Keys: <2<NOTES\n
	INCLUDE	"start.inc"
FIND	MACRO	name
	LOCAL	string,over
	LXI	H,string
	MVI	A,40H
	CALL	find
	JMP	over
string:	DB	name,13
over:
	ENDM
main:	FIND	'<2<NOTES.TX'
	FIND	'<2<SUB<DEEP'
	FIND	'<2<NONE.TX'
	FIND	'<2<SUB<NONE'
	FIND	'<2<NODIR<DEEP'
	FIND	'<3<NOTES'
	FIND	'<?<CHILD'
	FIND	'<#<NOTES'
	LXI	H,prompt
	LXI	B,'T'*256+'X'
	MVI	A,0E0H
find:	LXI	D,buffer
	CALL	Gover
	DB	'Gfid'
	CALL	showcy
	CALL	showz
	CALL	showde
	LHLD	DirAddr
	CALL	showhl
	BYTES	buffer,18
	RET
prompt:	DB	'file? ',0
buffer	EQU	6000H
	END
