; The root of a program with two overlays. It calls them like any subroutine: the linker puts in
; the code that loads each one, and registers pass both ways.

	PUBLIC	MAIN
	EXTRN	SQUARES,FIBONACCI		; in the overlays
	EXTRN	PUTTEXT,PUTDEC,NEWLINE

	CSEG
MAIN:	MVI	B,8
	CALL	SQUARES
	CALL	TOTAL
	MVI	B,12
	CALL	FIBONACCI

; Ends the line with the sum that an overlay returned in DE.
TOTAL:	LXI	H,CAPTION
	CALL	PUTTEXT
	XCHG
	CALL	PUTDEC
	JMP	NEWLINE

CAPTION:
	DB	', SUM',0

	END
