; REF cannot take the name of the program's macro.
	REFS	SYSTEM
db	MACRO
	DB	9
	ENDM
	REF	db
	db	1
	END
