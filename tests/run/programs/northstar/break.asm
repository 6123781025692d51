; A loop that runs until CONTC sees a control-C.
; Keys: \003
	INCLUDE	"start.inc"
main:	LXI	SP,ownsp
	SAY	'waiting'
wait:	CALL	CONTC
	JNZ	wait
	SAY	', stopped'
	CALL	crlf
	JMP	DOS
	END
