; The clock calls XTIM when UTIMR runs out.
	INCLUDE	"start.inc"
main:	LXI	H,ring
	SHLD	XTIM
	LXI	H,3
	SHLD	UTIMR
wait:	LDA	rung
	ORA	A
	JZ	wait
	LHLD	UTIMR
	CALL	showhl
	JMP	crlf
ring:	MVI	A,1
	STA	rung
	RET
rung:	DB	0
	END
