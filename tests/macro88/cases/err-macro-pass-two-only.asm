; Pass two cannot define a macro.
	IF	X
m	MACRO
	DB	1
	ENDM
	ENDIF
X	EQU	1
	m
	DB	2
	END
