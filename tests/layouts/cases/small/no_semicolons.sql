IF @closed=1
BEGIN
    DELETE FROM visits
    WHERE berth=@berth
    PRINT 'closed'
END
GO
SELECT a
FROM #pending
GO 2 -- twice
SELECT [Bob's  berth]]s], 'C:\', 'a  b'
FROM berths
//== contains
BEGIN
    DELETE FROM visits
    WHERE berth=@berth
    PRINT 'closed'
END

//== contains

GO

//== contains

GO 2 -- twice

//== contains
[Bob's  berth]]s], 'C:\', 'a  b'
