; Messages, characters and lines, with an edited one and one that is too long.
; Keys: xyab\177c\n12345
	INCLUDE	"start.inc"
main:	LXI	H,words
	CALL	TOUTX
	LXI	H,words
	CALL	TOUT
	CALL	showz
	CALL	TGET
	CALL	status
	CALL	TGETE
	CALL	status
	CALL	crlf
	CALL	ask
ask:	LXI	H,buffer
	MVI	M,6
	CALL	TIN
	CALL	status
	BYTES	buffer,6
	RET
words:	DB	3,'abcdef'
buffer	EQU	6000H
	END
