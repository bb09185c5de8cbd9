#no space, and it's a comment
SELECT count(*), lower(`a  b`), 'it\'s  ,  here', "say \"a  ,  b\""
FROM t;

REPLACE INTO position (id) VALUES (1);

GRANT ALL ON *.* TO 'pilot'@'localhost';

/*!50003 SET @note = 'a
    b' */;

DELIMITER $$
CREATE PROCEDURE drain()
BEGIN
    tide: WHILE level>0 DO
        IF level>9 THEN
            LEAVE tide;
        ELSE
            SET level=IF(level>1, level-2, 0);
        END IF;
    END WHILE tide;
END$$
DELIMITER ;
//== contains
#no space, and it's a comment

//== contains
count(*), lower (`a  b`)
//== contains
'it\'s  ,  here'
//== contains
"say \"a  ,  b\""
//== contains
'pilot'@'localhost'
//== contains
'a
    b' */
//== contains

DELIMITER $$

//== contains

DELIMITER ;

