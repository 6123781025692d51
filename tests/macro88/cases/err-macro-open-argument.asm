; The call goes ahead with the arguments before the open one.
m	MACRO
	DB	'#A'
	ENDM
	m	a,[b
	m	c,d'e
	END
