; An indented name is an opcode even with a colon.
m	MACRO
	DB	'#1'
	ENDM
	m:a
	m+a
	m(a)
	END
