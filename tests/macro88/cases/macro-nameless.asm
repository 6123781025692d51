; A macro without a name is dropped.
	MACRO
	DB	2
	ENDM
	DB	1
	END
