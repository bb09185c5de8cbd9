const a = <p title={load<typeof import("a")>()}>
some text(here)
{n} more+text
</p>;
report(a,1);
//== contains
some text(here)
{n} more+text
</p>;
//== contains
report( a, 1 );
//== unread
1-4
