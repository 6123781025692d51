; Pass two cannot define a new symbol.
	IF	X
Y	EQU	4
	ENDIF
X	EQU	1
	DB	Y,1
	END
