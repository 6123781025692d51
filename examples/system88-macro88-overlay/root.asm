; ROOT WORDS: has an overlay repeat the words in capitals.

	REFS	SYSTEM
	REF

	DEFS	Root		; Root.SY gets the names that the overlay needs
	DEF	Words
	DEF	NewLine
	DEF	CR

CR	EQU	13

	ORG	USER
	IDNT	$,$

	LHLD	CMPTR
	SHLD	Words
	CALL	Ovrto
	DB	'Shou'
	LXI	H,Done
	CALL	Msg
NewLine	MVI	A,CR
	JMP	WH1

Done	DB	'Back in the root',0
Words	DW	0

	END
