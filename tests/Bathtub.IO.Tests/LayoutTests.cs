using static Bathtub.IO.Tests.Tables;

namespace Bathtub.IO.Tests;

public class LayoutTests
{
    [Theory]
    [InlineData("time,state,count,entry,mode,usage¶10,F,2,3,seal,8¶20,S,0,0,,1¶30,S,1,,,0", "10F*2>3@8/seal 30S@0")]
    [InlineData("time,state,count¶10,F,9007199254740992", "10F*9007199254740992")]
    [InlineData("time,state,count¶0,F,0¶0,S,1¶5,F,2.0", "0S 5F*2")]
    [InlineData("Mileage,Result,Quantity¶10,fail,2¶20,In service,3", "10F*2 20S*3")]
    [InlineData("TTF,Event,Frequency¶10,1,2¶20,0,3", "10F*2 20S*3")]
    [InlineData("timeToFailure,isCensored¶10,false¶20,true", "10F 20S")]
    [InlineData("age_days,suspended¶10,no¶20,yes", "10F 20S")]
    [InlineData("Cycles to failure,Censored¶10,¶20,x", "10F 20S")]
    [InlineData("Failure time,Censored¶10,0¶20,1", "10F 20S")]
    [InlineData("hours,Failed?¶10,Y¶20,N", "10F 20S")]
    [InlineData("hours,failed¶10,T¶20,F", "10F 20S")]
    [InlineData("hours,not failed¶10,0¶20,1", "10F 20S")]
    [InlineData("hours,failed¶10,1.0¶20,0.0", "10F 20S")]
    [InlineData("hours,failed¶10,1E+00¶20,0E+00", "10F 20S")]
    [InlineData("hours,Status (0 = failed)¶10,0¶20,1", "10F 20S")]
    [InlineData("hours,censor¶10,F¶20,C", "10F 20S")]
    [InlineData("km,status¶10,Failed.¶20,NO FAILURE¶30,Ｆ¶40,left-censored", "10F 20S 30F 0-40")]
    [InlineData("Hours¶10,failed¶20¶30,failed", "10F 20S 30F")]
    [InlineData("Hours,Remarks¶10,failed¶20,running", "10F 20S")]
    [InlineData("State,Hours,Status¶TX,10,F¶CA,20,S", "10F 20S")]
    [InlineData("Hours,Status,Failed¶10,F,1¶20,S,0", "10F 20S")]
    [InlineData("Hours,Type,Status¶10,C,F¶20,A,S¶30,B,S", "10F 20S 30S")]
    [InlineData(
        "Year,Hours,State,Repair cost,Frequency (Hz),Downtime hours¶2020,10,F,5,50,3¶2021,20,S,6,60,4",
        "10F 20S"
    )]
    [InlineData("Date,Time,Hours,State¶2020-01-01,12:30,10,F¶2020-01-02,13:00,20,S", "10F 20S")]
    [InlineData("No.,Hours,State¶1,10,F¶2,20,S¶3,30,S", "10F 20S 30S")]
    [InlineData("Number in State,State F or S,State End Time¶2,F,10¶3,S,20", "10F*2 20S*3")]
    [InlineData("Distance,Failure mode¶10,Mode1¶20,Censored", "10F/Mode1 20S")]
    [InlineData("Hours,Mode¶10,#1¶20,#2", "10F/#1 20F/#2")]
    [InlineData("Hours,Mode¶10,seal¶20,", "10F/seal 20S !no-state-column")]
    [InlineData("Hours,Failure date¶10,2020-01-01¶20,", "10F 20S")]
    [InlineData("Hours,Befund¶10,kaputt¶20,heil", "10F 20F !no-state-column")]
    [InlineData("Dauer,State¶10,F¶20,S", "10F 20S !column-assumed")]
    [InlineData("Hours,State,Weight¶10,F,4¶20,S,4", "10F 20S !column-ignored")]
    [InlineData("Start time,Failure time¶5,10¶7,20", "10F 20F !column-ignored")]
    [InlineData("time,state,usage¶10,F,¶20,S,", "10F 20S !usage-missing")]
    [InlineData("time,state,usage¶10,F,heavy¶20,S,light", "10F 20S")]
    [InlineData("time,state,mode¶10,F,Wear¶20,F,wear", "10F/Wear 20F/wear !similar-labels")]
    [InlineData("start,stop,event¶0,10,1¶5,20,0", "10F 20S>5")]
    [InlineData("10,F¶20,S", "10F 20S")]
    [InlineData("F,10¶S,20", "10F 20S")]
    [InlineData("10¶350+¶> 400¶<24¶500 +", "10F 350S 400S 0-24 500S")]
    [InlineData("hours,state¶10,F¶350+,¶400+,S", "10F 350S 400S")]
    [InlineData("Failures¶10¶20", "10F 20F")]
    [InlineData("Suspensions¶10¶20", "10S 20S")]
    [InlineData("# Failures, and suspensions with a plus¶10¶20+", "10F 20S !rows-skipped")]
    [InlineData("Failures,Right censored¶10,30¶20,¶25,", "10F 30S 20F 25F")]
    [InlineData("Suspension times,Failure times¶30,10¶40,NaN", "10F 30S 40S")]
    [InlineData("Failures,Suspensions¶n/a,30¶10,40", "30S 10F 40S !rows-skipped")]
    [InlineData("Failures,Suspensions¶-,-¶5200,8000¶9100,12000", "5200F 8000S 9100F 12000S")]
    [InlineData("Failed (h),Qty,Suspended (h),Qty¶10,2,30,5¶20,1,,", "10F*2 30S*5 20F")]
    [InlineData("Hours,Failures,Suspensions¶10,2,0¶20,1,5¶30,,4", "10F*2 20F 20S*5 30S*4")]
    [InlineData("Hours,Failed,Censored¶10,1,0¶20,0,1", "10F 20S")]
    [InlineData("Hours,Failed,Censored,Count¶10,1,0,2¶20,0,1,3", "10F*2 20S*3")]
    [InlineData("Failed at (h),Still running (h)¶10,30", "10F 30S")]
    [InlineData("Failures,Suspensions¶2,1¶5,1", "2F 1S 5F 1S")]
    [InlineData("Hours,Repair time,Count of Serial,State¶10,3,2,F", "10F*2")]
    [InlineData("Hours,#,State¶10,2,F¶20,2,S", "10F 20S !column-ignored")]
    [InlineData("Start,End,Failures¶0,5,1¶5,9,0", "0-5")]
    [InlineData("lower,upper,count¶0,5,2¶Total,,2", "0-5*2 !rows-skipped")]
    [InlineData("lower,upper¶0,5¶5,5¶5,9¶9,", "0-5 5F 5-9 9S")]
    [InlineData("From,To,Number failed¶*,5,2¶.,6,3¶-1,7,0¶,8,1¶-inf,9,1", "0-5*2 0-6*3 0-8 0-9")]
    [InlineData("left,right¶1,*¶2,.¶3,-1¶4,inf¶5,Infinity¶6,NA¶0,", "1S 2S 3S 4S 5S 6S 0S")]
    [InlineData("Last Inspected,State F or S,State End Time¶5,F,10¶20,S,20¶20,S,30", "5-10 20S 30S")]
    [InlineData("Start,End,Status¶5,10,F¶20,,S", "5-10 20S")]
    [InlineData("Start km,End km,Distance,State¶5,15,10,F¶0,20,20,S", "10F 20S !column-ignored")]
    [InlineData("unit,time,state¶A,10,F¶A,20,F¶A,30,S", "10F 20F 30S !repeated-failures")]
    [InlineData("serial,time,state¶A,10,S¶A,20,S", "10S 20S !repeated-units")]
    [InlineData("time,unit,state¶10,h,F¶20,h,F", "10F 20F")]
    [InlineData("lower,upper,unit¶0,1,Jan¶1,2,Jan", "0-1 1-2")]
    [InlineData("time,state,lower,upper¶10,F,1,2¶20,S,1,2", "10F 20S !column-ignored")]
    [InlineData("component,time,state¶Pump,10,F¶Pump,20,F", "10F 20F")]
    [InlineData("hours,state,count,Failures per million,Yield (%)¶10,F,2,40,98¶20,S,3,50,97", "10F*2 20S*3")]
    [InlineData("entry (h),time (h),state¶1,10,F¶2,20,S¶3,30,F", "10F>1 20S>2 30F>3")]
    public void Usual_tables_need_no_flags(string table, string rows) => Assert.Equal(rows, Read(table).Shown());

    [Theory]
    [InlineData("hours,state,count (x1000)¶10,F,0.002¶20,S,1.001", "10F*2 20S*1001")]
    [InlineData("hours,state,\"Qty [×1,000]\"¶10,F,2¶20,S,3", "10F*2000 20S*3000")]
    [InlineData("hours,state,Units ('000)¶10,F,2¶20,S,3", "10F*2000 20S*3000")]
    [InlineData("hours,state,Units (10^6)¶10,F,2¶20,S,3", "10F*2000000 20S*3000000")]
    [InlineData("hours,state,quantity in thousands¶10,F,2¶20,S,3", "10F*2000 20S*3000")]
    [InlineData("hours;state;Units, thousands¶10;F;2¶20;S;3,5", "10F*2000 20S*3500")]
    [InlineData("hours,state,Qty x 1000¶10,F,2¶20,S,3", "10F*2000 20S*3000")]
    [InlineData("hours,state,Qty （000s）¶[h],,[pcs]¶10,F,2¶20,S,3", "10F*2000 20S*3000")]
    [InlineData("hours,state,count_k¶10,F,2¶20,S,3", "10F*2000 20S*3000")]
    [InlineData("hours,state,count¶,,x1000¶10,F,2¶20,S,3", "10F*2000 20S*3000")]
    [InlineData("hours,failed,suspended (thousands)¶10,3,2.5", "10F*3 10S*2500")]
    [InlineData("from,to,failures (k)¶0,5,1.5¶5,9,2", "0-5*1500 5-9*2000")]
    [InlineData("Month,Shipped (000s),Feb,Mar¶Jan,1.250,1,2", "0-1 1-2*2 2S*1247")]
    public void A_factor_in_the_header_multiplies_the_counts(string table, string rows) =>
        Assert.Equal(rows + " !column-assumed", Read(table).Shown());

    [Theory]
    [InlineData("Hours,State,Usage (%)", true)]
    [InlineData("Miles,State,Usage (km/day)", true)]
    [InlineData("Hours (x1000),State,Usage (h)", true)]
    [InlineData("Hours (x1000),State,Usage", false)]
    [InlineData("Hours,State,Usage (h/day)", false)]
    [InlineData("Hours,State,Usage (per day)", false)]
    public void Usage_in_another_unit_than_the_ages_is_warned_of(string header, bool warns) =>
        Assert.Equal(warns ? "10F@5 20S@8 !column-assumed" : "10F@5 20S@8", Read(header + "¶10,F,5¶20,S,8").Shown());

    [Theory]
    [InlineData("hours,status¶10,0¶20,1", "failed=0", "10F 20S")]
    [InlineData("hours,status¶10,2¶20,1", "failed=2", "10F 20S")]
    [InlineData("hours,status¶10,0¶20,0", "failed=1", "10S 20S")]
    [InlineData("hours,failed¶10,0¶20,1", "failed=0", "10F 20S")]
    [InlineData("hours,status¶10,Leak¶20,Seized¶30,Spare", "failed=leak,SEIZED", "10F 20F 30S")]
    [InlineData("hours,status¶10,Leak¶20,Failed", "failed=leak", "10F 20S !failures-as-suspensions")]
    [InlineData("hours,status¶10,¶20,S", "failed=blank", "10F 20S")]
    [InlineData("hours,Befund¶10,kaputt¶20,heil", "failed=kaputt", "10F 20S")]
    [InlineData("Cycles,Hours [h],State¶1,10,F¶2,20,S", "time=HOURS", "10F 20S")]
    [InlineData("a,b,c¶10,F,2¶20,S,3", "time=A state=B count=C", "10F*2 20S*3")]
    [InlineData("10,F,2¶20,S,7", "time=1", "10F 20S !column-ignored")]
    [InlineData("5,10,F¶7,20,S", "time=2 count=1", "10F*5 20S*7")]
    [InlineData("hours,spare¶10,1¶20,0", "state=none", "10F 20F")]
    [InlineData("hours,state,K¶10,F,2¶20,S,3", "count=K", "10F*2 20S*3")]
    [InlineData("hours,state,Qty 1000¶10,F,2¶20,S,3", "count=3", "10F*2 20S*3")]
    [InlineData("hours,failures¶10,3¶20,1", "count=failures", "10F*3 20F")]
    [InlineData("start,end,status¶5,10,F¶7,20,S", "time=end", "10F>5 20S>7")]
    [InlineData("time,state,Site¶10,F,a¶20,S,", "by=SITE", "10F~a 20S")]
    [InlineData("time,state,mode¶10,F,a¶20,F,b", "by=mode", "10F/a~a 20F/b~b")]
    [InlineData("unit,time,state,lot¶1,10,F,a¶1,20,F,b", "by=lot", "10F~a 20F~b")]
    [InlineData("Model,Serial No,time,state¶X,007,10,F¶X,008,20,S", "units", "10F#007 20S#008")]
    [InlineData("time,unit,tag¶10,h,A¶20,h,B", "units", "10F#A 20F#B")]
    [InlineData("time,state¶10,F", "as-of=2026-01-01", "10F !option-unused")]
    public void Flags_settle_the_rest(string table, string flags, string rows) =>
        Assert.Equal(rows, Read(table, flags).Shown());

    [Theory]
    [InlineData("hours,status¶10,0¶20,1", "failed", "--failed 0…--failed 1")]
    [InlineData("hours,state¶10,1¶20,1", "failed", "--failed 0…--failed 1")]
    [InlineData("hours,censor¶10,0¶20,1", "failed", "--failed")]
    [InlineData("hours,status¶10,1¶20,2", "failed", "--failed 2")]
    [InlineData("hours,status¶10,T¶20,F", "failed", "--failed T")]
    [InlineData("hours,status¶10,F¶20,Pending", "failed", "line 3…Pending")]
    [InlineData("hours,status¶10,Replaced¶20,Running", "failed", "line 2…Replaced")]
    [InlineData("hours,status¶10,¶20,S", "failed", "--failed blank")]
    [InlineData("10\t1¶20\t0", "failed", "--failed")]
    [InlineData("Cycles,Hours,State¶1,10,F", "time", "--time…Cycles…Hours")]
    [InlineData("Engine cycles,Hours,State¶1,10,F", "time", "Engine cycles")]
    [InlineData("Hours,Hours,State¶1,10,F", "time", "column 2")]
    [InlineData("a,b¶10,7¶20,3", "time", "'a' and 'b'")]
    [InlineData("start,end,status¶5,10,F¶7,20,S", "time", "lower and upper")]
    [InlineData("hours,spare¶10,1¶20,0", "state", "spare…--state none")]
    [InlineData("hours,comment¶10,leak¶20,suspended¶30,seized", "state", "comment")]
    [InlineData("hours,number of failures¶10,2¶20,3", "count", "--count")]
    [InlineData("hours,status,failed¶10,active,1¶20,active,0", "state", "status…failed")]
    [InlineData("hours,state,qty,frequency¶10,F,1,2", "count", "qty…frequency")]
    [InlineData("time;state¶1.234;F¶987;S", "decimal", "line 2…1.234…1234…--decimal")]
    [InlineData("time\tstate¶1,234\tF¶2,500\tS", "decimal", "--decimal")]
    [InlineData("913,8¶350,5", "decimal", "--decimal comma")]
    [InlineData("installed,failed¶01/02/2020,03/04/2021", "date-format", "--date-format dmy…1 February 2020")]
    [InlineData("installed,failed¶05/06/2020,07/05/2020", "date-format", "--date-format")]
    public void Two_readings_give_a_question_that_each_choice_answers(string table, string option, string says)
    {
        InputQuestion question = Refused(() => Read(table), says, option).Question;
        Assert.NotEmpty(question.Choices);
        foreach (InputChoice choice in question.Choices)
        {
            Exception next = Record.Exception(() =>
                LifeDataReader.Read(
                    new MemoryStream(Bytes(table)),
                    "data.csv",
                    new ReadOptions().With(option, choice.Value)
                )
            );
            Assert.True(next is null || ((InputException)next).Question?.Option != option, next?.Message);
        }
    }

    [Theory]
    [InlineData("time,state¶10,F¶0,F", "", "line 3…failed before the first check")]
    [InlineData("lower,upper¶1,2¶0,0", "", "line 3…failed before the first check")]
    [InlineData("time,state¶n/a,F¶20,F", "", "line 2…n/a")]
    [InlineData("n/a,F¶20,F¶30,S", "", "line 1…n/a")]
    [InlineData("1O0¶20¶30", "", "line 1…1O0")]
    [InlineData("10¶20¶abc", "", "line 3…abc")]
    [InlineData("10¶20¶¶Suspensions below¶30", "", "line 4")]
    [InlineData("time,state¶10,F¶,F", "", "line 3…blank")]
    [InlineData("time,state¶10,F¶about 40,F", "", "line 3")]
    [InlineData("time,state¶10,F¶-3,F¶1e999,F¶inf,S¶NaN,S", "", "4 problems…line 3…negative…line 4…line 5…line 6")]
    [InlineData("time,state¶10,F¶20,¶30,S", "", "line 3…blank")]
    [InlineData("time,state¶10,¶20,", "", "all blank")]
    [InlineData("time,state¶10+,F", "", "line 2…suspension")]
    [InlineData("time,state,count¶10,F,1.5¶20,F,-1¶30,F,¶40,F,9007199254740993", "", "4 problems")]
    [InlineData("time,state,entry¶10,F,10¶20,S,21", "", "line 2…entry…line 3")]
    [InlineData("time,unit,state¶10,h,F¶20,days,F", "", "line 3…days")]
    [InlineData("time¶10 h¶20 d", "", "line 3…days")]
    [InlineData("hours,failures¶10,3¶20,1", "", "line 2…--count")]
    [InlineData("hours,failures,survivors¶10,3,97¶20,1,96", "", "survivors")]
    [InlineData("lower,upper¶5,3¶,¶*,*¶inf,4", "", "line 2…below…line 4…open…line 5")]
    [InlineData("from (h),to (days)¶1,2", "", "one unit")]
    [InlineData("Hours (x1000),state,entry (h)¶20,F,2", "", "one unit")]
    [InlineData("Hours (k),state,entry (h)¶20,F,2", "", "one unit")]
    [InlineData("Failures (h),Suspensions (1000 h)¶150,2.5", "", "one unit")]
    [InlineData("hours,failures (%),suspensions (%)¶10,3,20¶20,7,70", "", "failures (%)…in full")]
    [InlineData("hours,failures (per 1000),suspensions¶10,3,20", "", "per 1000…in full")]
    [InlineData("hours,failures (1/1000),suspensions¶10,3,20", "", "1/1000…in full")]
    [InlineData("hours,state,Qty (lot 1000)¶10,F,3", "", "lot 1000…in full")]
    [InlineData("Month,Shipped (M),Feb,Mar¶Jan,12,1,2", "", "Shipped (M)…in full")]
    [InlineData("hours,state,count (x1000)¶10,F,0.0015", "", "line 2…whole")]
    [InlineData("from,to,failures,suspensions¶0,5,2,3", "", "suspensions")]
    [InlineData("Unit,Status¶1,F¶2,S¶3,F", "", "usual name for an age")]
    [InlineData("time,state,count¶10,F,0", "", "no units")]
    [InlineData("Install year,Failure year¶1990,2001", "", "only years")]
    [InlineData("time,state,qty¶10,F,two¶20,S,three", "", "line 2…two")]
    [InlineData("time,state", "", "data.csv…no rows")]
    [InlineData("", "", "data.csv is empty")]
    [InlineData("10,20,30,40", "", "line of its own")]
    [InlineData("time,state¶10,F", "by=site", "no column 'site'…'time' and 'state'…--by")]
    [InlineData("time,state¶10,F¶20,S", "failed=X1", "--failed names none")]
    [InlineData("time,status¶10,1¶20,0¶30,NA", "failed=1", "line 4")]
    [InlineData("time,status¶10,1¶20,0¶30,", "failed=1", "line 4")]
    [InlineData("Hours,Mode¶10,seal¶20,#N/A¶30,#REF!", "", "line 3…#N/A…line 4…#REF!")]
    [InlineData("time¶10", "failed=1", "--state")]
    [InlineData("time,state¶10,F", "observed-from=2020-01-01", "entry")]
    public void Bad_input_is_refused_with_its_place(string table, string flags, string says) =>
        Refused(() => Read(table, flags), says);

    [Fact]
    public void Twenty_bad_cells_are_shown_at_once()
    {
        string message = Refused(
            () => Read("time,state¶1,F¶" + string.Concat(Enumerable.Repeat("x,F¶", 500))),
            "more than 20…line 3,…line 22,"
        ).Message;
        Assert.Equal(20, message.Split('\n').Count(line => line.StartsWith("  line ", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("Time [h],State¶1,F", "hours")]
    [InlineData("Age (km),State¶1,F", "km")]
    [InlineData("age_days,State¶1,F", "days")]
    [InlineData("Cycles,State¶1,F", "cycles")]
    [InlineData("Cycles (x1000),State¶1,F", "cycles (x1000)")]
    [InlineData("Hours (k),State¶1,F", "hours (x1000)")]
    [InlineData("Hours x1000,State¶1,F", "hours (x1000)")]
    [InlineData("Cycles (mio),State¶1,F", "cycles (x1000000)")]
    [InlineData("Time (x1000),State¶h,¶1,F", "hours (x1000)")]
    [InlineData("Time in thousands,State¶1,F", "x1000")]
    [InlineData("k cycles,State¶1,F", "k cycles")]
    [InlineData("Time at 300 K [h],State¶1,F", "hours")]
    [InlineData("Time (s),State¶1,F", "seconds")]
    [InlineData("Time,State¶h,¶1,F", "hours")]
    [InlineData("Time,State¶[min],-¶1,F", "minutes")]
    [InlineData("Time,Unit,State¶1,hrs,F", "hours")]
    [InlineData("Time,State¶1 km,F", "km")]
    [InlineData("Time,State¶1,F", null)]
    public void The_unit_labels_the_output(string table, string? unit) => Assert.Equal(unit, Read(table).TimeUnit);

    [Fact]
    public void The_reading_says_what_was_understood()
    {
        LifeDataReading reading = Read("Hours;Censored;Qty¶1,5;0;2¶3;1;1");
        Assert.Equal("time-and-state", reading.Layout);
        Assert.Equal([new("time", "Hours"), new("state", "Censored"), new("count", "Qty")], reading.Columns);
        Assert.Equal(
            "ages and states (age 'Hours', state 'Censored' with '0' = failed, '1' = suspended, count 'Qty'; decimal commas)",
            reading.Description
        );
        Assert.Null(reading.Sha256);
    }
}
