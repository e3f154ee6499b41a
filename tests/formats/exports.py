"""Small tables in the shapes in which other programs and people write them."""
# ruff: noqa: E501

MS_PROJECT_PASTED = """Task Mode\tTask Name\tDuration\tStart\tFinish\tPredecessors\tResource Names
Auto Scheduled\tOffice move\t9 days\tMon 3/1/27\tThu 3/11/27\t\t
Auto Scheduled\t   Prepare\t5 days\tMon 3/1/27\tFri 3/5/27\t\t
Auto Scheduled\t      Survey\t2 days\tMon 3/1/27\tTue 3/2/27\t\tAnn
Auto Scheduled\t      Pack\t3 days?\tWed 3/3/27\tFri 3/5/27\t2\tAnn,Bob[50%],Boxes[40 pcs]
\t\t\t\t\t\t
Manually Scheduled\t   Move\t2 days\tWed 3/10/27\tThu 3/11/27\t3\tBob
Auto Scheduled\t   Done\t0 days\tThu 3/11/27\tThu 3/11/27\t5\t
"""

MS_PROJECT_GERMAN = """Nr.;Vorgangsname;Dauer;Anfang;Ende;Vorgänger;Ressourcennamen;% Abgeschlossen;Einschränkungsart;Einschränkungstermin
1;Aushub;1 Woche;Mo 01.03.27;Fr 05.03.27;;Bagger;100%;So früh wie möglich;NV
2;Beton;1,5 Tage;Mo 08.03.27;Di 09.03.27;1;Kran;0%;So früh wie möglich;NV
3;Wände;2 Tage;Mo 15.03.27;Di 16.03.27;"2EA+2 fTage;1AA";"Kran;Bagger";0%;Anfang nicht früher als;Mo 15.03.27
"""

SMARTSHEET = """Task ID,Primary Column,Duration,Start,Finish,Predecessors,Assigned To,% Complete,Status,At Risk
T-17,Brief,2d,03/01/27,03/02/27,,ann@example.org,50%,In Progress,false
T-09,Draft,1w,03/03/27,03/09/27,1,bob@example.org,,Not Started,false
T-31,Print,1d,03/12/27,03/12/27,2FS +2d,"ann@example.org, bob@example.org",,Not Started,true
"""

ASANA = """Task ID,Created At,Completed At,Last Modified,Name,Section/Column,Assignee,Assignee Email,Start Date,Due Date,Tags,Notes,Projects,Parent task,Blocked By (Dependencies),Blocking (Dependencies),Guests
1200000000000001,2027-02-01,,2027-02-02,"Venue, booked",Before,Ann Lee,ann@example.org,2027-03-01,2027-03-05,,"Call
twice",Launch,,,Invite,40
1200000000000002,2027-02-01,,2027-02-02,Pay deposit,,,,,,,,,"Venue, booked",,,
1200000000000003,2027-02-01,,2027-02-02,Invite,Before,Bob Roy,bob@example.org,2027-03-10,2027-03-11,,,Launch,,"Venue, booked, Legal sign-off",,
1200000000000004,2027-02-01,,2027-02-02,Thank,After,Ann Lee,ann@example.org,,2027-03-31,,,Launch,,Invite,,
"""

JIRA = """Summary,Issue key,Issue id,Issue Type,Status,Project name,Priority,Assignee,Reporter,Created,Due date,Description,Original estimate,Inward issue link (Blocks),Inward issue link (Blocks),Outward issue link (Blocks),Outward issue link (Relates),Custom field (Start date),Custom field (Story Points),Parent
Deploy,WEB-4,10004,Task,To Do,Web,High,Ann,Cy,15/Feb/27 9:12 AM,19/Mar/27 12:00 AM,,14400,WEB-2,WEB-3,OPS-9,,,1,
Log in,WEB-3,10003,Story,To Do,Web,Low,Bob,Cy,15/Feb/27 9:11 AM,,Text,57600,,,WEB-4,WEB-2,,3,10001
Sign up,WEB-2,10002,Story,To Do,Web,Low,Ann,Cy,15/Feb/27 9:10 AM,,More,86400,,,WEB-4,,01/Mar/27 12:00 AM,5,10001
Accounts,WEB-1,10001,Epic,To Do,Web,Low,,Cy,15/Feb/27 9:09 AM,,,,,,,,,,
"""

MONDAY = """Launch board,,,,,,
Everything for the launch,,,,,,
,,,,,,
Planning,,,,,,
Name,Subitems,Owner,Status,Timeline - Start,Timeline - End,Dependent On
Brief,"Read, Write",Ann,Done,2027-03-01,2027-03-02,
Subitems,Name,Owner,Status,Date,,
,Read,Ann,Done,,,
,Write,Bob,Done,,,
Budget,,Bob,Stuck,2027-03-03,2027-03-05,Brief
,,,,2027-03-01,2027-03-05,
,,,,,,
Doing,,,,,,
Name,Subitems,Owner,Status,Timeline - Start,Timeline - End,Dependent On
Build,,"Ann, Bob",,2027-03-08,2027-03-12,"Brief, Budget"
,,,,2027-03-08,2027-03-12,
"""

GANTTPROJECT_OLD = """ID,名前,開始日,終了日,期間,進捗,責任者,先行,番号,費用,リンク,リソース,ノート
0,甲,27/03/01,27/03/05,5,0,,,1,0,,山田,
1,乙,27/03/08,27/03/10,3,0,,0,2,0,,山田;田中,
"""

TEMPLATE = """Kitchen refit,,,,,,,,,,
Project Start:,1 Mar 2027,,,,,,,,,
,,,,,,1 Mar,2 Mar,3 Mar,4 Mar,5 Mar
WBS,TASK,LEAD,PROGRESS,START,END,M,T,W,T,F
1,Strip out,,,,,,,,,
1.1,Clear,Ann,0%,1 Mar,2 Mar,x,x,,,
1.2,Skip,Bob,0%,3 Mar,3 Mar,,,x,,
2,Fit,,,,,,,,,
2.1,Units,Ann,0%,4 Mar,9 Mar,,,,x,x
Insert new rows above this one,,,,,,,,,,
"""

TEXTBOOK = """| Activity | Description | Immediate Predecessor(s) | Normal time (weeks) | Crash time | Normal cost |
|---|---|---|---|---|---|
| A | Plan | — | 3 | 2 | $1,000 |
| B | Buy | A | 4 | 3 | $2,500 |
| C | Fit | A and B | 2 | 1 | $900 |
"""
