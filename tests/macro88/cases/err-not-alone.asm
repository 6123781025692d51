; A symbol NOT cannot start an expression.
NOT	EQU	5
	DW	NOT
	DB	1
	END
