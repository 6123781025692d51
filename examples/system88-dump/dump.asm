; DUMP NAME: shows a file in hexadecimal and as text. Lines of zeros are left out.

	REFS	SYSTEM
	REF			; every entry point and macro

CR	EQU	13
WIDTH	EQU	8
LOOKUP	EQU	40H		; Gfid: parse a name and find the file
READ	EQU	1		; Dio

	ORG	USER
	IDNT	$,$

	LHLD	CMPTR		; the rest of the command line
	LXI	D,Block
	MVI	A,LOOKUP
	gfid
	JC	Err

; The block holds the drive and then the directory entry, whose name varies in length.
	LXI	H,Block+1
	MOV	A,M
	ANI	1FH
	ADI	3		; the flag byte and the extension
	MOV	E,A
	MVI	D,0
	DAD	D
	CALL	Word
	PUSH	D		; first sector
	CALL	Word
	XCHG
	SHLD	Left
	POP	H
	SHLD	Sector

Next	LHLD	Left
	MOV	A,H
	ORA	L
	RZ			; back to Exec
	DCX	H
	SHLD	Left
	LHLD	Sector
	INX	H
	SHLD	Sector
	DCX	H
	LDA	Block
	ANI	DEVMASK
	MOV	C,A
	MVI	B,READ
	LXI	D,Buffer
	MVI	A,1
	CALL	Dio
	JC	Err
	LXI	H,Buffer
Lines	CALL	Line
	LDA	Offset
	ORA	A		; the low byte is 0 after a whole sector
	JNZ	Lines
	JMP	Next

; Takes the word at HL into DE, and moves HL past it.
Word	MOV	E,M
	INX	H
	MOV	D,M
	INX	H
	RET

; Shows the WIDTH bytes at HL, unless all are zero, and moves HL past them.
Line	PUSH	H
	LHLD	Offset
	XCHG
	LXI	H,WIDTH
	DAD	D
	SHLD	Offset
	POP	H
	PUSH	H
	MVI	B,WIDTH
	XRA	A
Any	ORA	M
	INX	H
	DCR	B
	JNZ	Any
	ORA	A
	JNZ	Shown
	POP	D
	RET
Shown	CALL	DEOUT
	POP	H
	PUSH	H
	MVI	B,WIDTH
Bytes	CALL	Blank
	MOV	A,M
	CALL	Hex
	INX	H
	DCR	B
	JNZ	Bytes
	CALL	Blank
	POP	H
	MVI	B,WIDTH
Chars	MOV	A,M
	CPI	' '
	JC	Dot
	CPI	7FH
	JC	Char
Dot	MVI	A,'.'
Char	CALL	WH1
	INX	H
	DCR	B
	JNZ	Chars
	MVI	A,CR
	JMP	WH1

Blank	MVI	A,' '
	JMP	WH1

; Shows A as two digits.
Hex	PUSH	PSW
	RRC
	RRC
	RRC
	RRC
	CALL	Digit
	POP	PSW
Digit	ANI	0FH
	ADI	90H
	DAA
	ACI	40H
	DAA
	JMP	WH1

Offset	DW	0

; DS would put zeros into the file; these macros only hand out addresses.
	rorg	$
Sector	rds	2
Left	rds	2
Block	rds	44
Buffer	rds	256

	END
