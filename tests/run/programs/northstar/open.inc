; Finds the file at HL on unit 2, and sets A, C and HL for DCOM.
open:	MVI	A,2
	CALL	DLOOK
	MOV	C,A
	MOV	E,M
	INX	H
	MOV	D,M
	INX	H
	MOV	B,M
	INX	H
	INX	H
	MOV	A,M
	ANI	80H
	ORA	C
	MOV	C,A
	MOV	A,B
	XCHG
	RET
