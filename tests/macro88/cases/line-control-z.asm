; ^Z ends nothing in a string or a comment.
	DB	'',1 ;
	DB	2
	END
