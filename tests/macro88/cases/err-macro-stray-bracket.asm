; A ] that closes nothing ends the arguments.
m	MACRO
	DB	'#A'
	ENDM
	m	a]b
	m	[a]]b
	END
