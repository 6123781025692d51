; Output for the test programs. Everything here keeps all registers and flags.
; The system's start.inc has putc and newln, which may change any.
SAY	MACRO	string
	CALL	inline
	DB	string,0
	ENDM
SAVE	MACRO
	PUSH	PSW
	PUSH	B
	PUSH	D
	PUSH	H
	ENDM
; Shows so many bytes, and ends the line.
BYTES	MACRO	address,count
	PUSH	H
	PUSH	B
	LXI	H,address
	MVI	C,count
	CALL	dump
	POP	B
	POP	H
	ENDM

inline:	XTHL
	PUSH	PSW
inlin1:	MOV	A,M
	INX	H
	ORA	A
	CNZ	char
	JNZ	inlin1
	POP	PSW
	XTHL
	RET

char:	SAVE
	CALL	putc
back:	POP	H
	POP	D
	POP	B
	POP	PSW
	RET

crlf:	SAVE
	CALL	newln
	JMP	back

showa:	SAVE
	CALL	hex2
	JMP	blank

showbc:	SAVE
	MOV	H,B
	MOV	L,C
	JMP	hex4

showde:	SAVE
	XCHG
	JMP	hex4

showhl:	SAVE
hex4:	MOV	A,H
	CALL	hex2
	MOV	A,L
	CALL	hex2
blank:	MVI	A,' '
	CALL	char
	JMP	back

showcy:	SAVE
	MVI	A,'C'
	JC	flag
	MVI	A,'-'
flag:	CALL	char
	JMP	blank

showz:	SAVE
	MVI	A,'Z'
	JZ	flag
	MVI	A,'-'
	JMP	flag

dump:	PUSH	PSW
dump1:	MOV	A,M
	CALL	showa
	INX	H
	DCR	C
	JNZ	dump1
	POP	PSW
	JMP	crlf

hex2:	PUSH	PSW
	RRC
	RRC
	RRC
	RRC
	CALL	hex1
	POP	PSW
hex1:	ANI	0FH
	CPI	10
	JC	digit
	ADI	'A'-'0'-10
digit:	ADI	'0'
	JMP	char
