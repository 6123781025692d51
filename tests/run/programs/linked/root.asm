; Calls two linked overlays in turn, with registers and flags passing both ways.
; The system's start.inc is found through -I.
	PUBLIC	inline,showa,crlf
	EXTRN	double,swap
	CSEG
	INCLUDE	"start.inc"
main:	IFDEF	ownsp
	LXI	SP,ownsp
	ENDIF
	MVI	A,90H
	CALL	double
	CALL	showcy
	CALL	showa
	LXI	D,1
	LXI	H,2
	CALL	swap
	CALL	showde
	CALL	showhl
	MVI	A,3
	CALL	double
	CALL	showcy
	CALL	showa
	CALL	crlf
	IFDEF	EXIT
	JMP	EXIT
	ENDIF
	RET
	END
