; Ovrto and Gover: registers pass both ways, one overlay calls another, and only Ovrto
; brings back the overlay that was there.
	INCLUDE	"start.inc"
main:	MVI	A,1
	LXI	B,2
	LXI	D,3
	LXI	H,4
	CALL	Ovrto
	DB	'Near'
	CALL	showcy
	CALL	showa
	CALL	showbc
	CALL	showde
	CALL	showhl
	BYTES	OVRLY,4
	CALL	Gover
	DB	'Away'
	BYTES	OVRLY,4
	CALL	Gover
	DB	'Away'
	CALL	Ovrto
	DB	'Near'
	CALL	Gover
	DB	'Away'
	JMP	crlf
	END
