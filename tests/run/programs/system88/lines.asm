; Rlwe: its editing keys, a hidden last key and a full buffer.
; Keys: plain\nab\177c\nold\030two words \027end\n\nfullhid\n
	INCLUDE	"start.inc"
main:	LXI	B,20
	CALL	ask
	LXI	B,20
	CALL	ask
	LXI	B,20
	CALL	ask
	LXI	B,20
	CALL	ask
	LXI	B,4
	CALL	ask
	LXI	B,114H
ask:	LXI	H,buffer
	LXI	D,prompt
	CALL	Rlwe
	CALL	showa
	CALL	showhl
	MOV	C,B
	LXI	H,buffer
	JMP	dump
prompt:	DB	'line? ',0
buffer	EQU	6000H
	END
