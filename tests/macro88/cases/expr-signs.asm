; Signs may pile up, as long as a single minus comes last.
	DB	++1,+ +1,+ -1,---1,+--1,-- -1,--+1,1---1,1-+1
	END
