; The TV routines and KEY.
; Keys: a
	INCLUDE	"start.inc"
main:	LXI	SP,ownsp
	LXI	H,words
	CALL	EDITOR
	CALL	showa
	CALL	SPACE
	MVI	A,3
	CALL	MLTSPC
	LXI	B,0FFFFH
	CALL	ERASE
	CALL	showbc
	CALL	FINLIN
	CALL	KEY
	CALL	showa
	CALL	crlf
	JMP	0
words:	DB	0FFH,'A'+80H,4,'b'+80H,8DH,0
	END
