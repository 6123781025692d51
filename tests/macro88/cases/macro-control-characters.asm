; Control characters round an argument are dropped.
m	MACRO
	DB	'<#1#2>'
	ENDM
	m	a,b
	END
