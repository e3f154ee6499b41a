"""One small project in each format, as other programs write it."""
# ruff: noqa: E501

from spanwise.formats import ReadOptions, load_one

TABLE = """id,name,duration,predecessors,Crew,Crane
capacity,,,,4,1
A,Dig,3,,2,0
B,Pour,2,A,3,1
C,Cure check,1,B FS+2,1,0
"""

PATTERSON = """4 2
4 1
0 0 0 1 2
3 2 0 1 3
2 3 1 1 4
0 0 0 0
"""

PSPLIB = """************************************************************************
jobs (incl. supersource/sink ):  4
RESOURCES
  - renewable                 :  2   R
  - nonrenewable              :  0   N
************************************************************************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          1           2
   2        1          1           3
   3        1          1           4
   4        1          0
************************************************************************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2
------------------------------------------------------------------------
  1      1     0       0    0
  2      1     3       2    0
  3      1     2       3    1
  4      1     0       0    0
************************************************************************
RESOURCEAVAILABILITIES:
  R 1  R 2
    4    1
************************************************************************
"""

MINIZINC = """% A comment; with a semicolon
n_res = 2;
rc = [4, 1];
n_tasks = 4;
d = array1d(1..4, [0, 3, 2, 0]);
rr = [| 0, 2, 3, 0
      | 0, 0, 1, 0 |];
suc = [{2}, 3..3, {4}, {}];
"""

MS_PROJECT_TABLE = """ID,Name,Duration,Start_Date,Finish_Date,Predecessors,Resource_Names
1,Build,13 days,Mon 3/1/27,Wed 3/17/27,,
2,Design,3 days?,Mon 3/1/27,Wed 3/3/27,,"Dev[200%],Tester"
3,Code,2 wks,Thu 3/4/27,Wed 3/17/27,2,Dev
4,Review,4 hrs,Wed 3/17/27,Thu 3/18/27,"1FS+3 days,2SS-1d",Tester[50%]
"""

GANTTPROJECT_TABLE = """Tunnus,Nimi,Alkaa,Loppuu,Kesto,Valmis,Hinta,Johtaja,Edeltäjät,Numero,Resurssit,Jako
0,Build,15.3.2027,19.3.2027,5,0,0,,,1,,
1,  Design,15.3.2027,16.3.2027,2,0,0,,,1.1,Dev,7:100.00;8:200.00
2,  Code,17.3.2027,19.3.2027,3,0,0,,1-SS,1.2,Dev,7:100.00
5,Ship,22.3.2027,22.3.2027,1,0,0,,0-FS=P2D;1-FS>P-1D,2,,


Tunnus,Nimi,Rooli
7,Dev,0
8,Tester,0
"""

PROGEN_MAX = """2 1 0 0
0 1 1 1 [0]
1 1 1 2 [1]
2 1 2 1 3 [-4] [2]
3 1 0
0 1 0 0
1 1 3 2
2 1 2 3
3 1 0 0
4
"""

MS_PROJECT_XML = """<?xml version="1.0" encoding="UTF-8"?>
<Project xmlns="http://schemas.microsoft.com/project">
<Name>Site.xml</Name><StartDate>2027-03-01T08:00:00</StartDate>
<Tasks>
<Task><UID>0</UID><ID>0</ID><OutlineLevel>0</OutlineLevel></Task>
<Task><UID>5</UID><ID>1</ID><Name>Ground</Name><OutlineLevel>1</OutlineLevel><Summary>1</Summary></Task>
<Task><UID>6</UID><ID>2</ID><Name>Dig</Name><OutlineLevel>2</OutlineLevel><Duration>PT20H0M0S</Duration>
<ConstraintType>4</ConstraintType><ConstraintDate>2027-03-08T08:00:00</ConstraintDate></Task>
<Task><UID>7</UID><ID>3</ID><Name>Pour</Name><OutlineLevel>1</OutlineLevel><Duration>PT16H0M0S</Duration>
<Deadline>2027-03-19T17:00:00</Deadline>
<PredecessorLink><PredecessorUID>5</PredecessorUID><Type>1</Type><LinkLag>9600</LinkLag></PredecessorLink></Task>
</Tasks>
<Resources><Resource><UID>1</UID><Name>Crew</Name><Type>1</Type><MaxUnits>3.00</MaxUnits></Resource>
<Resource><UID>2</UID><Name>Sand</Name><Type>0</Type></Resource></Resources>
<Assignments><Assignment><TaskUID>7</TaskUID><ResourceUID>1</ResourceUID><Units>2</Units></Assignment>
<Assignment><TaskUID>6</TaskUID><ResourceUID>-65535</ResourceUID></Assignment></Assignments>
</Project>
"""


def opened(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return load_one(data, "sample", ReadOptions(**options))
