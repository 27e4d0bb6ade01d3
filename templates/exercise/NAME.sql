-- The steps of steps.ts, for --engine spark. Delete this file if you don't need that.

-- markLate(loans)
SELECT *, if(days > :allowed, 1, 0) AS late FROM loans;

-- countLoans(marked)
SELECT bookId, count(*) AS loans, sum(late) AS late FROM marked GROUP BY bookId;

-- joinCounts(books, counts)
SELECT bookId, title, coalesce(loans, 0) AS loans, coalesce(late, 0) AS late
FROM books LEFT JOIN counts USING (bookId);

-- mostBorrowedFirst(perBook)
SELECT * FROM perBook ORDER BY loans DESC, bookId;
