; Another, in the same memory.
	PUBLIC	swap
	EXTRN	inline,crlf
	CSEG
swap:	CALL	crlf
	CALL	inline
	DB	'two ',0
	XCHG
	RET
	END
