; OVRLAY loads one of the user's system overlays.
	INCLUDE	"start.inc"
main:	LXI	SP,ownsp
	MVI	A,20
	CALL	OVRLAY
	CALL	0E601H
	BYTES	0E7FFH,1
	JMP	0
	END
