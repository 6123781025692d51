; What only pass one defines stays defined.
	IF	X=0
Y	EQU	4
m	MACRO
	DB	1
	ENDM
	ENDIF
X	EQU	1
	DB	Y
	m
	END
