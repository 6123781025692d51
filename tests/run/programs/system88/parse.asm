; Gfid parses one identifier after another, without and with a default extension.
; Arguments: A.BC <2<SUB<X,LONGER+<3>D.EF>G
	INCLUDE	"start.inc"
main:	LHLD	CMPTR
next:	PUSH	H
	XRA	A
	CALL	parse
	POP	H
	MVI	A,20H
	CALL	parse
	MOV	A,M
	INX	H
	CPI	13
	JNZ	next
	LXI	H,faults
fault:	PUSH	H
	LXI	D,buffer
	XRA	A
	CALL	Ovrto
	DB	'Gfid'
	CALL	status
	POP	H
skip:	MOV	A,M
	INX	H
	CPI	13
	JNZ	skip
	MOV	A,M
	ORA	A
	JNZ	fault
	JMP	crlf
parse:	LXI	D,buffer
	LXI	B,'G'*256+'O'
	CALL	Ovrto
	DB	'Gfid'
	CALL	status
	CALL	showhl
	BYTES	buffer,14
	RET
faults:	DB	'<0<A',13,'A.B',13,'A.BCD',13,'.AB',13,'SUB<',13,'<?<A',13,'<#<A',13
	DB	'THIRTY-CHARACTERS-ARE-ALLOWED-',13,'THIRTY-ONE-CHARACTERS-ARE-NOT-A',13,0
buffer	EQU	6000H
	END
