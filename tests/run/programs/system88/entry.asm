; The registers, stack and command line that Exec hands over.
; Arguments: one,two <2<THREE.TX
	INCLUDE	"start.inc"
main:	CALL	showhl
	LXI	H,0
	DAD	SP
	CALL	showhl
	LHLD	MEMTOP
	CALL	showhl
	LDA	SYSRES
	CALL	showa
	CALL	crlf
	BYTES	0FF6H,6
	BYTES	OVRLY,4
	LHLD	CMPTR
	CALL	showhl
next:	MOV	A,M
	CALL	WH1
	INX	H
	CPI	13
	JNZ	next
	JMP	Warm
	END
