; An overlay that uses the root's routines.
	PUBLIC	double
	EXTRN	inline,showa
	CSEG
double:	CALL	inline
	DB	'one ',0
	CALL	showa
	ADD	A
	RET
	END
