; OVERL by CALL comes back, and by JMP ends the program.
	INCLUDE	"start.inc"
main:	CALL	choose
	CALL	OVERL
	SAY	' back '
	CALL	choose
	JMP	OVERL
choose:	MVI	A,1
	STA	MCDSK
	LXI	B,child
	LXI	H,SFILE
	MVI	A,6
	JMP	MOVE
child:	DB	'CHILDP'
	END
